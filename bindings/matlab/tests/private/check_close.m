function check_close(actual, expected, tolerance)
% Both must be full doubles of one size, and NaN in the same places.
assert(isa(actual, 'double') && ~issparse(actual), 'the result is not a full array of doubles');
assert(isequal(size(actual), size(expected)), 'the size is %s, not %s', ...
       mat2str(size(actual)), mat2str(size(expected)));
assert(isequal(isnan(actual), isnan(expected)), 'NaN stands in the wrong places');
worst = max([0; abs(actual(:) - expected(:))]);
assert(worst <= tolerance, 'the error is %g, above %g', worst, tolerance);
end
