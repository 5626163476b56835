function run = with_complex_values(run)
% Makes a complex number of each {re, im} in the results of a run, a stage or a step.
  for key = {'report', 'parameters'}
    if isfield(run, key{1})
      run.(key{1}) = structfun(@join_parts, run.(key{1}), 'UniformOutput', false);
    end
  end
  if isfield(run, 'history') && isstruct(run.history)
    run.history = arrayfun(@with_complex_values, run.history);
  end
  if isfield(run, 'stages')
    run.stages = structfun(@with_complex_values, run.stages, 'UniformOutput', false);
  end
end

function value = join_parts(value)
  if isstruct(value)
    value = complex(value.re, value.im);
  end
end
