function result = ritz_load(folder)
%RITZ_LOAD  Read the folder that a run of ritz wrote.
%   RESULT = RITZ_LOAD(FOLDER) is a struct with the keys of results.json, such as report, dofs and
%   history, and with these:
%     frames    the solution on the main mesh, or each frame of a series: a struct array with
%                 points  (num_points, 3)
%                 cells   for each size of cell, a matrix with a row of points for each cell
%                 fields  a struct of the output fields, each with a row for each point
%                 time    in a series
%     points, cells, fields    those of the last frame
%     meshes    a struct with the frames of each further mesh
%     matrix    the sparse tangent, and
%     residual  the residual, if the run wrote them
%     by_stage  with stages, a struct of each one's own result. The others above are the last one's
%
%   See also RITZ_RUN.

  result = with_complex_values(jsondecode(fileread(fullfile(folder, 'results.json'))));
  files = result.files;
  if isempty(files)
    files = {};
  end

  result.frames = struct('points', {}, 'cells', {}, 'fields', {}, 'time', {});
  result.meshes = struct();
  [names, times] = list_frames(folder, files);
  for k = 1:numel(names)
    frame = read_frame(folder, names{k});
    frame.time = times{k};
    mesh = mesh_of(names{k}, ~isempty(times{k}));
    if isempty(mesh)
      result.frames(end + 1) = frame;
    elseif isfield(result.meshes, mesh)
      result.meshes.(mesh)(end + 1) = frame;
    else
      result.meshes.(mesh) = frame;
    end
  end

  last = struct('points', zeros(0, 3), 'cells', {{}}, 'fields', struct());
  if ~isempty(result.frames)
    last = result.frames(end);
  end
  result.points = last.points;
  result.cells = last.cells;
  result.fields = last.fields;

  result.matrix = [];
  result.residual = [];
  for k = reshape(find(endsWith(files, '.mtx')), 1, [])
    values = read_matrix_market(fullfile(folder, files{k}));
    if issparse(values)
      result.matrix = values;
    else
      result.residual = values;
    end
  end

  if isfield(result, 'stages')
    result = add_stages(result, folder, files);
  end
end

function result = add_stages(result, folder, files)
  result.by_stage = struct();
  folders = regexprep(files(endsWith(files, '/')), '/$', '');
  for name = reshape(fieldnames(result.stages), 1, [])
    own = folders(strcmp(matlab.lang.makeValidName(folders), name{1}));
    if ~isempty(own) && isfile(fullfile(folder, own{1}, 'results.json'))
      stage = ritz_load(fullfile(folder, own{1}));
      result.by_stage.(name{1}) = stage;
      for key = {'frames', 'points', 'cells', 'fields', 'meshes', 'matrix', 'residual'}
        result.(key{1}) = stage.(key{1});
      end
    end
  end
end

function [names, times] = list_frames(folder, files)
  if ismember('solution.pvd', files)
    tags = regexp(fileread(fullfile(folder, 'solution.pvd')), '<DataSet [^>]*>', 'match');
    names = cellfun(@(tag) attribute(tag, 'file'), tags, 'UniformOutput', false);
    times = cellfun(@(tag) str2double(attribute(tag, 'timestep')), tags, 'UniformOutput', false);
    return
  end
  names = files(~cellfun(@isempty, regexp(files, '^solution(_[^.]+)?\.p?vtu$', 'once')));
  % An index of pieces is needed only where the whole file is missing.
  names = names(~ismember(names, regexprep(names(endsWith(names, '.vtu')), '\.vtu$', '.pvtu')));
  times = cell(size(names));
end

function mesh = mesh_of(file, is_in_series)
% The main mesh has the empty name.
  mesh = regexprep(file, '^solution_?|\.p?vtu$', '');
  if is_in_series
    mesh = regexprep(mesh, '-\d+$', '');
  end
  if ~isempty(mesh)
    mesh = matlab.lang.makeValidName(mesh);
  end
end
