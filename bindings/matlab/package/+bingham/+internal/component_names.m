function names = component_names(side, rank)
% The distinct components of a symmetric tensor, in the order in which the gateway returns them.
if rank == 2
    names = {'xx', 'xy', 'xz', 'yy', 'yz', 'zz'};
else
    names = {'xxxx', 'xxxy', 'xxxz', 'xxyy', 'xxyz', 'xxzz', 'xyyy', 'xyyz', 'xyzz', 'xzzz', ...
             'yyyy', 'yyyz', 'yyzz', 'yzzz', 'zzzz'};
end
if side == 2
    names = names(cellfun('isempty', strfind(names, 'z')));
end
end
