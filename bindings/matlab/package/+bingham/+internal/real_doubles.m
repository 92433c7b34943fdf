function array = real_doubles(caller, name, array)
% The array as full, real doubles. One that is so already is not copied.
if ~(isnumeric(array) || islogical(array)) || isobject(array)
    bingham.internal.refuse(caller, 'badType', ...
        '%s must be a numeric array, but its class is %s', name, class(array));
elseif ~isreal(array)
    bingham.internal.refuse(caller, 'badType', ...
        '%s is complex; pass real(%s) if its imaginary part is rounding', name, name);
end
array = full(double(array));
end
