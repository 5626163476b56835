% The Octave functions, through the real program. Run from this folder.
addpath('../octave');

function expect_error(id, words, action)
  try
    action();
  catch failure
    assert(failure.identifier, id);
    assert(~isempty(strfind(failure.message, words)), failure.message);
    return
  end
  error('no error was raised');
end

% A file with parameters gives fields at their points.
for ranks = 1:2
  parameters = struct('n', 4, 'k', 1 / 3, 'direction', [0, 2]);
  result = ritz_run('bar.yaml', parameters, 'ranks', ranks, 'threads', 1);
  assert(result.ranks, ranks);
  assert(result.parameters.k, 1 / 3, 2 * eps(1 / 3));
  assert(result.report.middle, 0.375, 1e-12);
  assert(result.report.table, [1, 2; 3, 4]);
  x = result.points(:, 1);
  assert(result.fields.u, 1.5 * x .* (1 - x), 1e-12);
  assert(result.fields.flow(:, 2), 3 * x .* (1 - x), 1e-12);
  y = result.points(:, 2);
  corners = result.cells{1}(:, 1:3)';
  assert(polyarea(x(corners), y(corners)), repmat(0.125, 1, 8), 1e-14);
end

% A struct gives a series on each mesh.
decay.mesh.box.cells = {2};
decay.meshes.other.box.cells = {3};
decay.fields.u = struct('degree', 1, 'initial', 1);
decay.fields.v = struct('degree', 1, 'region', 'other.all');
decay.terms = {'(Dot_u + u)*Test_u', struct('form', '(v - t)*Test_v', 'region', 'other.all')};
decay.analysis = struct('type', 'transient', 'end', 2, 'steps', 2);
decay.report = containers.Map({'level', 'table'}, {struct('mean', 'u'), [1, 2; 3, 1e-30]});
result = ritz_run(decay);
assert([result.frames.time], [0, 1, 2]);
assert(arrayfun(@(frame) frame.fields.u(1), result.frames), [1, 0.5, 0.25], 1e-12);
assert(result.meshes.other(end).fields.v, [2; 2; 2; 2], 1e-12);
assert(result.history(1).report.level, 0.5, 1e-12);
assert(result.report.table, [1, 2; 3, 1e-30], -1e-15);

% Complex numbers pass both ways.
result = ritz_run('shaken.yaml', struct('load', 3 - 1i));
assert(result.parameters.load, 3 - 1i);
assert(result.history(1).report.response, 1 - 2i, 1e-12);
assert(result.report.pair, [0.2 - 1.4i; 1], 1e-12);

% The matrices are those of the form.
flow.mesh.box.cells = {2};
flow.fields.u.degree = 1;
flow.terms = {'Grad_u*Test_u - 4*Test_u'};
flow.analysis.type = 'assemble';
result = ritz_run(flow, [], 'matrices', true);
assert(issparse(result.matrix));
assert(full(2 * result.matrix), [-1, 1, 0; -1, 0, 1; 0, -1, 1], 1e-14);
assert(result.residual, [-1; -2; -1], 1e-14);

% Errors and warnings are the program's.
run_with = @(path, value) ritz_run('bar.yaml', containers.Map({path}, {value}));
expect_error('ritz:input', '''m''', @() run_with('m', 1));
expect_error('ritz:solve', 'constant', @() run_with('dirichlet', {}));
expect_error('ritz:expectation', 'middle', @() run_with('expect.middle.max', 0.1));
warning('error', 'ritz:warning');
floating = struct('mesh', flow.mesh, 'fields', flow.fields, 'terms', {{'Grad_u.Grad_Test_u'}});
floating.terms{2} = '(X(1) - 0.5)*Test_u';
expect_error('ritz:warning', 'mean', @() ritz_run(floating));

% Each stage has a result.
stages = {struct('name', 'soft'), struct('name', 'hard', 'parameters', struct('k', 2))};
result = ritz_run('bar.yaml', struct('stages', {stages}));
assert(max(result.by_stage.soft.fields.u), 0.125, 1e-12);
assert(max(result.fields.u), 0.0625, 1e-12);

% A kept folder loads, also from pieces.
folder = [tempname() ' it''s'];
whole = ritz_run('bar.yaml', [], 'output_dir', folder, 'petsc', {'-ksp_type', 'cg'});
rename([folder '/solution.vtu'], [folder '/solution.0.vtu']);
texts = {'solution.pvtu', repmat('<Piece Source="solution.0.vtu"/>', 1, 2);
         'results.json', strrep(fileread([folder '/results.json']), '.vtu', '.pvtu')};
for k = 1:rows(texts)
  file = fopen([folder '/' texts{k, 1}], 'w');
  fputs(file, texts{k, 2});
  fclose(file);
end
twice = ritz_load(folder);
confirm_recursive_rmdir(false);
rmdir(folder, 's');
assert(twice.fields.u, [whole.fields.u; whole.fields.u]);
assert(twice.cells{1}, [whole.cells{1}; whole.cells{1} + rows(whole.points)]);

% A program that fails without a word is an error too.
setenv('RITZ', 'false');
expect_error('ritz:failed', 'status 1', @() ritz_run('bar.yaml'));
