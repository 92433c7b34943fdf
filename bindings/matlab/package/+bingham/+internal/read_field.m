function field = read_field(caller, name, value)
% A field of matrices, as in read_pages, from pages or from a struct of one array per component.
if ~isstruct(value)
    field = bingham.internal.read_pages(caller, name, value);
    return
elseif ~isscalar(value)
    bingham.internal.refuse(caller, 'badShape', ...
        '%s must be one struct of arrays, not a %s array of structs', name, ...
        bingham.internal.size_text(size(value)));
end

given = fieldnames(value);
[side, sources] = entry_sources(value, numel(given));
if isempty(sources)
    bingham.internal.refuse(caller, 'badShape', ...
        ['%s must have the fields xx xy xz yy yz zz, or on the circle xx xy yy, ' ...
         'or every entry, and no others; it has {%s}'], name, strjoin(given.', ' '));
end

pages = [1 1];
for k = 1:numel(given)
    array = bingham.internal.real_doubles(caller, [name '.' given{k}], value.(given{k}));
    value.(given{k}) = array;
    if isscalar(array)
        continue
    elseif prod(pages) == 1
        pages = size(array);
        sized = given{k};
    elseif ndims(array) ~= numel(pages) || any(size(array) ~= pages)
        bingham.internal.refuse(caller, 'badShape', ...
            '%s.%s is %s but %s.%s is %s; they must have one size', name, sized, ...
            bingham.internal.size_text(pages), name, given{k}, ...
            bingham.internal.size_text(size(array)));
    end
end

arrays = cell(size(sources));
for k = 1:numel(sources)
    if isscalar(value.(sources{k})) && prod(pages) ~= 1
        value.(sources{k}) = repmat(value.(sources{k}), pages);
    end
    arrays{k} = value.(sources{k});
end
field = struct('name', name, 'side', side, 'pages', pages, 'arrays', {arrays}, 'is_separate', true);
end

function [side, sources] = entry_sources(value, count)
% The field that holds each entry of the matrix, row by row, or {} if the fields make no matrix.
side = 2 + (count > 4);
switch count
    case 3
        sources = {'xx', 'xy', 'xy', 'yy'};
    case 4
        sources = {'xx', 'xy', 'yx', 'yy'};
    case 6
        sources = {'xx', 'xy', 'xz', 'xy', 'yy', 'yz', 'xz', 'yz', 'zz'};
    case 9
        sources = {'xx', 'xy', 'xz', 'yx', 'yy', 'yz', 'zx', 'zy', 'zz'};
    otherwise
        sources = {};
end
if ~all(isfield(value, sources))
    sources = {};
end
end
