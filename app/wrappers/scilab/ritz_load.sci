// Reads the folder that a run of ritz wrote. The result is a struct with the keys of
// results.json, such as report, dofs and history, and with these:
//
// frames    a list of the solution on the main mesh, or of each frame of a series, with
//             points  (num_points, 3)
//             cells   a list: for each size of cell, a matrix with a row of points for each cell
//             fields  a struct of the output fields, each with a row for each point
//             time    in a series
// points, cells, fields    those of the last frame
// meshes    a struct with the frames of each further mesh
// matrix    the sparse tangent, and
// residual  the residual, if the run wrote them
// by_stage  with stages, a struct of each one's own result. The others above are the last one's
function result = ritz_load(folder)
  result = ritz_private_with_complex(fromJSON(strcat(mgetl(folder + "/results.json"))));
  files = result.files(:)';
  if ~isempty(result.warnings) then
    result.warnings = ritz_private_unescaped(result.warnings);
  end

  frames = list();
  meshes = struct();
  for entry = ritz_private_list_frames(folder, files)
    frame = ritz_private_read_frame(folder, entry.name);
    frame.time = entry.time;
    if entry.mesh == "" then
      frames($ + 1) = frame;
    elseif isfield(meshes, entry.mesh) then
      meshes(entry.mesh) = lstcat(meshes(entry.mesh), list(frame));
    else
      meshes(entry.mesh) = list(frame);
    end
  end
  result.frames = frames;
  result.meshes = meshes;

  last = struct("points", [], "cells", list(), "fields", struct());
  if length(frames) > 0 then
    last = frames($);
  end
  result.points = last.points;
  result.cells = last.cells;
  result.fields = last.fields;

  result.matrix = [];
  result.residual = [];
  for name = ritz_private_matching(files, "/\.mtx$/")
    values = ritz_private_read_mtx(folder + "/" + name);
    if issparse(values) then
      result.matrix = values;
    else
      result.residual = values;
    end
  end

  if isfield(result, "stages") then
    result = ritz_private_add_stages(result, folder);
  end
endfunction

function result = ritz_private_add_stages(result, folder)
  by_stage = struct();
  for name = fieldnames(result.stages)'
    if isfile(folder + "/" + name + "/results.json") then
      stage = ritz_load(folder + "/" + name);
      by_stage(name) = stage;
      for key = ["frames", "points", "cells", "fields", "meshes", "matrix", "residual"]
        result(key) = stage(key);
      end
    end
  end
  result.by_stage = by_stage;
endfunction

// Makes a complex number of each {re, im} in the results of a run, a stage or a step.
function run = ritz_private_with_complex(run)
  for key = ["report", "parameters"]
    if isfield(run, key) && isstruct(run(key)) && ~isempty(run(key)) then
      values = run(key);
      for name = fieldnames(values)'
        if isstruct(values(name)) then
          values(name) = complex(values(name).re, values(name).im);
        end
      end
      run(key) = values;
    end
  end
  if isfield(run, "history") then
    steps = run.history;
    for k = 1:length(steps)
      steps(k) = ritz_private_with_complex(steps(k));
    end
    run.history = steps;
  end
  if isfield(run, "stages") then
    for name = fieldnames(run.stages)'
      run.stages(name) = ritz_private_with_complex(run.stages(name));
    end
  end
endfunction

// fromJSON leaves the escapes in a string.
function text = ritz_private_unescaped(text)
  backslash = ascii(1);
  text = strsubst(text, "\\", backslash);
  text = strsubst(strsubst(text, "\n", ascii(10)), "\""", """");
  text = strsubst(text, backslash, "\");
endfunction

// A row of those that match a regular expression.
function texts = ritz_private_matching(texts, pattern)
  if ~isempty(texts) then
    texts = texts(grep(texts, pattern, "r"))(:)';
  end
endfunction

// A list of structs with the name of a file, its mesh and its time. The main mesh is "".
function entries = ritz_private_list_frames(folder, files)
  entries = list();
  if or(files == "solution.pvd") then
    for tag = ritz_private_matching(mgetl(folder + "/solution.pvd"), "/<DataSet /")
      name = ritz_private_attribute(tag, "file");
      mesh = strsubst(strsubst(name, "/-\d+\.p?vtu$/", "", "r"), "/^solution_?/", "", "r");
      time = strtod(ritz_private_attribute(tag, "timestep"));
      entries($ + 1) = struct("name", name, "mesh", mesh, "time", time);
    end
    return
  end
  for name = ritz_private_matching(files, "/^solution(_[^.]+)?\.p?vtu$/")
    stem = strsubst(name, "/\.p?vtu$/", "", "r");
    // An index of pieces is needed only where the whole file is missing.
    if name == stem + ".vtu" || and(files <> stem + ".vtu") then
      mesh = strsubst(stem, "/^solution_?/", "", "r");
      entries($ + 1) = struct("name", name, "mesh", mesh, "time", []);
    end
  end
endfunction

// A sparse matrix or a full vector, as ritz writes them in Matrix Market form.
function values = ritz_private_read_mtx(path)
  file = mopen(path, "r");
  line = mgetl(file, 1);
  is_sparse = ~isempty(strindex(line, "coordinate"));
  while part(line, 1) == "%"
    line = mgetl(file, 1);
  end
  sizes = strtod(tokens(line))';
  if ~is_sparse then
    values = mfscanf(-1, file, "%lg");
  elseif sizes(3) == 0 then
    values = spzeros(sizes(1), sizes(2));
  else
    entries = mfscanf(-1, file, "%lg %lg %lg");
    values = sparse(entries(:, 1:2), entries(:, 3), sizes(1:2));
  end
  mclose(file);
endfunction
