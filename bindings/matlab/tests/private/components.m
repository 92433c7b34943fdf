function parts = components(array, names, pages)
% A struct of the components that the text NAMES lists, from an array in the full notation.
for name = strsplit(names)
    subscripts = num2cell(name{1} - 'w');
    parts.(name{1}) = reshape(array(subscripts{:}, :), pages);
end
end
