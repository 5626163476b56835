// Solves a ritz deck, and gives back its results as ritz_load describes them.
//
//   getd("FOLDER_OF_THIS_FILE");
//   result = ritz_run("poisson.yaml", struct("n", 64), struct("ranks", 2));
//
// deck        the name of a file, or a struct. A list in it is a list of the deck's
// parameters  a struct of parameters, or of paths such as "fields.u.degree"
// options     a struct with any of
//               matrices    %t asks for the tangent and the residual at the last state
//               output_dir  the folder for the files; without it none is kept
//               ranks       the number of MPI ranks
//               threads     the number of threads of each
//               petsc       words for PETSc, such as ["-ksp_type", "cg"]
//
// A run that fails raises the program's message, with the number 10000 + its exit status.
// The program is the environment's RITZ, or else ritz on the PATH. Several ranks are started by
// the environment's RITZ_LAUNCHER, or else by mpirun.
function result = ritz_run(deck, parameters, options)
  if argn(2) < 2 then
    parameters = struct();
  end
  if argn(2) < 3 then
    options = struct();
  end
  options = ritz_private_complete(options);
  text = "";
  if isstruct(deck) then
    text = ritz_private_to_json(deck);
    deck = "-";
  end

  scratch = tempname("ritz");
  deletefile(scratch);
  if options.output_dir == "" then
    options.output_dir = scratch + "/out";
  end
  command = ritz_private_command(deck, parameters, options);
  mkdir(scratch);
  mputl(text, scratch + "/input");
  files = ritz_private_quoted(scratch + ["/input", "/printed", "/errors", "/status"]);
  host(command + " <" + files(1) + " >" + files(2) + " 2>" + files(3) + "; echo $? >" + files(4));
  status = strtod(mgetl(scratch + "/status"));
  message = mgetl(scratch + "/errors");
  if status == 0 then
    result = ritz_load(options.output_dir);
  end
  rmdir(scratch, "s");

  if status <> 0 then
    error([message; "ritz ended with status " + string(status)], 10000 + status);
  end
  for k = 1:size(result.warnings, "*")
    warning(strsubst(result.warnings(k), "warning: ", ""));
  end
endfunction

// The options, with defaults for those that are not given.
function options = ritz_private_complete(given)
  options = struct("matrices", %f, "output_dir", "", "ranks", 1, "threads", [], "petsc", []);
  for name = fieldnames(given)'
    if ~isfield(options, name) then
      error("ritz_run has no option " + name + "; it has " + strcat(fieldnames(options), ", "));
    end
    options(name) = given(name);
  end
endfunction

function command = ritz_private_command(deck, parameters, options)
  words = [getenv("RITZ", "ritz"), "run", deck, "--quiet", "--output-dir=" + options.output_dir];
  if ~isempty(options.threads) then
    words = [words, "--threads=" + string(options.threads)];
  end
  for name = fieldnames(parameters)'
    words = [words, "--set=" + name + "=" + ritz_private_to_json(parameters(name))];
  end
  if options.matrices then
    words = [words, "--set=output.matrix=matrix.mtx", "--set=output.residual=residual.mtx"];
  end
  command = strcat(ritz_private_quoted([words, "--", options.petsc(:)']), " ");
  if options.ranks <> 1 then
    command = getenv("RITZ_LAUNCHER", "mpirun") + " -n " + string(options.ranks) + " " + command;
  end
endfunction

// Each as one word of a POSIX shell.
function words = ritz_private_quoted(words)
  words = "''" + strsubst(words, "''", "''\''''") + "''";
endfunction

// A value as JSON. Unlike toJSON, it keeps every bit of a number. A matrix is a list of its rows.
function text = ritz_private_to_json(value)
  items = [];
  if isstruct(value) && size(value, "*") <= 1 then
    for name = fieldnames(value)'
      items = [items, ritz_private_to_json(name) + ": " + ritz_private_to_json(value(name))];
    end
    text = "{" + ritz_private_joined(items) + "}";
  elseif typeof(value) == "list" || size(value, "*") <> 1 then
    for item = ritz_private_items(value)
      items = [items, ritz_private_to_json(item)];
    end
    text = "[" + ritz_private_joined(items) + "]";
  elseif typeof(value) == "string" then
    text = strsubst(strsubst(value, "\", "\\"), """", "\""");
    text = """" + strsubst(strsubst(text, ascii(10), "\n"), ascii(9), "\t") + """";
  elseif typeof(value) == "boolean" then
    text = ["false", "true"](1 + value);
  elseif or(type(value) == [1, 8]) && isreal(double(value)) && abs(double(value)) < %inf then
    text = msprintf("%.17g", double(value));
  elseif type(value) == 1 && abs(value) < %inf then
    text = msprintf("""%.17g%+.17gi""", real(value), imag(value));
  else
    error("a deck holds text, finite numbers, matrices, lists and structs", 10002);
  end
endfunction

// The items of a list, the entries of a vector or the rows of a matrix, as a list.
function items = ritz_private_items(value)
  items = value;
  if typeof(value) <> "list" then
    if size(value, 1) == 1 then
      value = matrix(value, -1, 1);
    end
    items = list();
    for k = 1:size(value, 1)
      items(k) = value(k, :);
    end
  end
endfunction

function text = ritz_private_joined(items)
  text = "";
  if ~isempty(items) then
    text = strcat(items, ", ");
  end
endfunction
