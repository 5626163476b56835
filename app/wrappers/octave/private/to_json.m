function text = to_json(value)
% A value as JSON. Unlike jsonencode, it keeps every bit of a number.
% A matrix is a list of its rows. A cell array is a list, whatever its length.
  if ischar(value) || (isa(value, 'string') && isscalar(value))
    text = jsonencode(char(value));
  elseif isa(value, 'containers.Map') || (isstruct(value) && isscalar(value))
    [names, values] = entries(value);
    pairs = cellfun(@(name, item) [to_json(name) ': ' to_json(item)], names, values, ...
                    'UniformOutput', false);
    text = ['{' strjoin(reshape(pairs, 1, []), sprintf(',\n ')) '}'];
  elseif iscell(value)
    items = cellfun(@to_json, value, 'UniformOutput', false);
    text = ['[' strjoin(reshape(items, 1, []), ', ') ']'];
  elseif isvector(value) && ~isscalar(value) || isempty(value)
    text = to_json(num2cell(value));
  elseif ismatrix(value) && ~isscalar(value)
    text = to_json(num2cell(value, 2));
  elseif islogical(value) && isscalar(value)
    text = jsonencode(value);
  elseif isscalar(value) && isnumeric(value) && isreal(value) && isfinite(value)
    text = sprintf('%.17g', value);
  elseif isscalar(value) && isnumeric(value) && isfinite(value)
    text = sprintf('"%.17g%+.17gi"', real(value), imag(value));
  else
    error('ritz:input', 'a deck holds text, finite numbers, matrices, cell arrays and structs');
  end
end
