function results = evaluate(caller, count, options, varargin)
% The first COUNT results of the function CALLER, for fields that have the same pages.
fields = [varargin{:}];
is_separate = any([fields.is_separate]);
if is_separate
    if ~isempty(options.notation)
        bingham.internal.refuse(caller, 'badArgument', ...
            'a struct gives a struct, so ''notation'' does not apply');
    end
    options.notation = 'components';
    names = bingham.internal.component_names(fields(1).side, 2 + 2 * strcmp(caller, 'closure'));
    count = numel(names);
elseif isempty(options.notation)
    options.notation = 'full';
end

results = cell(1, max(count, 1));
[status, point, cause, results{:}] = ...
    bingham.internal.gateway(caller, fields(1).side, fields(1).pages, options, fields.arrays);
if status ~= 0 && (point == 0 || strcmp(options.errors, 'raise'))
    bingham.internal.raise_failure(caller, status, point, cause, fields);
end
if is_separate
    results = {cell2struct(results, names, 2)};
end
end
