function [D, E] = broadcast(caller, D, E)
% Gives two fields the same pages, as pagemtimes does. The gateway repeats one matrix for itself,
% and any other expansion is a copy.
if D.side ~= E.side
    bingham.internal.refuse(caller, 'badShape', ...
        'D is %d-by-%d but E is %d-by-%d', D.side, D.side, E.side, E.side);
elseif prod(E.pages) == 1
    E.pages = D.pages;
    return
elseif prod(D.pages) == 1
    D.pages = E.pages;
    return
elseif D.is_separate ~= E.is_separate
    bingham.internal.refuse(caller, 'badType', ...
        'D and E must both be structs or both be arrays, unless one is a single matrix');
end

dimensions = max(numel(D.pages), numel(E.pages));
of_D = [D.pages, ones(1, dimensions - numel(D.pages))];
of_E = [E.pages, ones(1, dimensions - numel(E.pages))];
if any(of_D ~= of_E & of_D ~= 1 & of_E ~= 1)
    bingham.internal.refuse(caller, 'badShape', ...
        'D has %s points but E has %s; in each dimension they must agree, or one must be 1', ...
        bingham.internal.size_text(D.pages), bingham.internal.size_text(E.pages));
end
pages = of_D;
pages(of_D == 1) = of_E(of_D == 1);
D = expand(D, of_D, pages);
E = expand(E, of_E, pages);
end

function field = expand(field, present, pages)
field.pages = pages;
if all(present == pages)
    return
end
copies = pages;
copies(present == pages) = 1;
if ~field.is_separate
    copies = [1, 1, copies];
end
for k = 1:numel(field.arrays)
    field.arrays{k} = repmat(field.arrays{k}, copies);
end
end
