function text = size_text(sizes)
% Such as '3-by-3-by-10'.
text = [sprintf('%d', sizes(1)), sprintf('-by-%d', sizes(2:end))];
end
