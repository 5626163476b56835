// The Scilab functions, through the real program. Run from this folder.
mode(-1);
getd("../scilab");

function expect_close(value, expected)
  assert_checkalmostequal(value, expected, 1e-12, 1e-12);
endfunction

function expect_error(status, words, path, value)
  assert_checkequal(execstr("ritz_run(""bar.yaml"", struct(path, value))", "errcatch") <> 0, %t);
  [message, number] = lasterror();
  assert_checkequal(number, 10000 + status);
  assert_checkfalse(isempty(grep(message, words)));
endfunction

function test_a_file_with_parameters()
  for ranks = 1:2
    parameters = struct("n", 4, "k", 1 / 3, "direction", [0, 2]);
    result = ritz_run("bar.yaml", parameters, struct("ranks", ranks, "threads", 1));
    assert_checkequal([result.ranks, result.parameters.k], [ranks, 1 / 3]);
    expect_close(result.report.middle, 0.375);
    assert_checkequal(result.report.table, [1, 2; 3, 4]);
    x = result.points(:, 1);
    expect_close(result.fields.u, 1.5 * x .* (1 - x));
    expect_close(result.fields.flow(:, 2), 3 * x .* (1 - x));
    cells = result.cells(1);
    a = result.points(cells(:, 2), :) - result.points(cells(:, 1), :);
    b = result.points(cells(:, 3), :) - result.points(cells(:, 1), :);
    expect_close(a(:, 1) .* b(:, 2) - a(:, 2) .* b(:, 1), 0.25 * ones(8, 1));
  end
endfunction

function test_complex_numbers_pass_both_ways()
  result = ritz_run("shaken.yaml", struct("load", 3 - %i));
  expect_close(result.parameters.load, 3 - %i);
  expect_close(result.history(1).report.response, 1 - 2 * %i);
  expect_close(result.report.pair(:), [0.2 - 1.4 * %i; 1]);
endfunction

function test_a_series_on_each_mesh()
  deck.mesh.box.cells = list(2);
  deck.meshes.other.box.cells = list(3);
  deck.fields.u = struct("degree", 1, "initial", 1);
  deck.fields.v = struct("degree", 1, "region", "other.all");
  deck.terms = list("(Dot_u + u)*Test_u", struct("form", "(v - t)*Test_v", "region", "other.all"));
  deck.analysis = struct("type", "transient", "end", 2, "steps", 2);
  deck.report = struct("level", struct("mean", "u"), "table", [1, 2; 3, 1e-30]);
  result = ritz_run(deck);
  assert_checkequal(length(result.frames), 3);
  for k = 1:3
    expect_close([result.frames(k).time, result.frames(k).fields.u(1)], [k - 1, 2 ^ (1 - k)]);
  end
  expect_close(result.meshes.other(3).fields.v, [2; 2; 2; 2]);
  expect_close(result.history(1).report.level, 0.5);
  assert_checkequal(result.report.table, [1, 2; 3, 1e-30]);
endfunction

function test_matrices()
  deck.mesh.box.cells = list(2);
  deck.fields.u.degree = 1;
  deck.terms = list("Grad_u*Test_u - 4*Test_u");
  deck.analysis.type = "assemble";
  result = ritz_run(deck, struct(), struct("matrices", %t));
  assert_checktrue(issparse(result.matrix));
  expect_close(full(2 * result.matrix), [-1, 1, 0; -1, 0, 1; 0, -1, 1]);
  expect_close(result.residual, [-1; -2; -1]);
endfunction

function test_errors_and_warnings()
  expect_error(2, "''m''", "m", 1);
  expect_error(3, "constant", "dirichlet", list());
  expect_error(1, "middle", "expect.middle.max", 0.1);
  balanced = "Grad_u.Grad_Test_u - (X(1) - 0.5)*Test_u";
  result = ritz_run("bar.yaml", struct("dirichlet", list(), "terms.0", balanced));
  assert_checkequal(grep(result.warnings, "mean"), 1);
endfunction

function test_a_kept_folder_in_pieces()
  folder = TMPDIR + "/it''s kept";
  whole = ritz_run("bar.yaml", struct(), struct("output_dir", folder, "petsc", ["-ksp_type", "cg"]));
  mputl(mgetl(folder + "/solution.vtu"), folder + "/solution.0.vtu");
  mputl(repmat("<Piece Source=""solution.0.vtu""/>", 2, 1), folder + "/solution.pvtu");
  mputl(strsubst(mgetl(folder + "/results.json"), ".vtu", ".pvtu"), folder + "/results.json");
  twice = ritz_load(folder);
  assert_checkequal(twice.fields.u, [whole.fields.u; whole.fields.u]);
  assert_checkequal(twice.cells(1), [whole.cells(1); whole.cells(1) + size(whole.points, 1)]);
endfunction

function test_each_stage_has_a_result()
  stages = list(struct("name", "soft"), struct("name", "hard", "parameters", struct("k", 2)));
  result = ritz_run("bar.yaml", struct("stages", stages));
  assert_checkalmostequal(max(result.by_stage.soft.fields.u), 0.125);
  assert_checkalmostequal(max(result.fields.u), 0.0625);
endfunction

try
  test_each_stage_has_a_result();
  test_a_file_with_parameters();
  test_complex_numbers_pass_both_ways();
  test_a_series_on_each_mesh();
  test_matrices();
  test_errors_and_warnings();
  test_a_kept_folder_in_pieces();
catch
  [message, number, line, name] = lasterror();
  mprintf("%s\n", [name + ":" + string(line); message]);
  exit(1);
end
exit(0);
