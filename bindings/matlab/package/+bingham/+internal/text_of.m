function text = text_of(value)
% A row of characters or one string as a row of characters, and anything else as ''.
if ischar(value) && isrow(value)
    text = value;
elseif isstring(value) && isscalar(value)
    text = char(value);
else
    text = '';
end
end
