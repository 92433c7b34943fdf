function known = known_field(side, pages)
% A field of random traceless B, with its moments by quadrature, a general E, and S : E.
for p = prod(pages):-1:1
    B = randn(side);
    B = B + B.' - 2 * trace(B) / side * eye(side);
    [log_z, D, S] = quadrature(B);
    E = randn(side);
    points(p) = struct('B', B, 'log_z', log_z, 'D', D, 'Q', D - eye(side) / side, 'S', S, ...
                       'E', E, 'SE', contracted(S, E), 'psi', B(:).' * D(:) - log_z);
end
for name = fieldnames(points).'
    known.(name{1}) = reshape(cat(5, points.(name{1})), [size(points(1).(name{1})), pages]);
end
end
