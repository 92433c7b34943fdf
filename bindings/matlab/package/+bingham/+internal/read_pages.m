function field = read_pages(caller, name, array)
% A field of matrices from an array whose first two dimensions are the matrix.
%
% A field has the argument's NAME, the SIDE of its matrices, its size in PAGES, and ARRAYS for the
% gateway, which are one for each entry if it IS_SEPARATE.
array = bingham.internal.real_doubles(caller, name, array);
sizes = [size(array), 1, 1];
side = sizes(1);
if side ~= sizes(2) || (side ~= 3 && side ~= 2)
    advice = '';
    last = ndims(array);
    if last > 2 && sizes(last) == sizes(last - 1) && any(sizes(last) == [2 3])
        advice = sprintf('; permute(%s, %s) puts the matrix first', ...
                         name, mat2str([last - 1, last, 1:last - 2]));
    end
    bingham.internal.refuse(caller, 'badShape', ...
        '%s must be 3-by-3-by-... or 2-by-2-by-..., but is %s%s', name, ...
        bingham.internal.size_text(size(array)), advice);
end
field = struct('name', name, 'side', side, 'pages', sizes(3:max(4, end - 2)), ...
               'arrays', {{array}}, 'is_separate', false);
end
