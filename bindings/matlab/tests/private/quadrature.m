function [log_z, second, fourth] = quadrature(B)
% The moments of one moderate B, by the trapezoidal rule in the angle and Gauss-Legendre in z.
side = size(B, 1);
angle = 2 * pi * (1:64) / 64;
if side == 2
    x = [cos(angle); sin(angle)];
    weights = repmat(2 * pi / 64, 1, 64);
else
    k = 1:31;
    band = diag(k ./ sqrt(4 * k .^ 2 - 1), 1);
    [vectors, z] = eig(band + band.');
    z = diag(z).';
    radius = sqrt(1 - z .^ 2);
    x = [kron(radius, cos(angle)); kron(radius, sin(angle)); kron(z, ones(1, 64))];
    weights = kron(2 * vectors(1, :) .^ 2, repmat(2 * pi / 64, 1, 64));
end
density = weights .* exp(sum(x .* (B * x), 1));
log_z = log(sum(density));
density = density / sum(density);
second = (x .* density) * x.';
pairs = repmat(x, side, 1) .* kron(x, ones(side, 1));
fourth = reshape((pairs .* density) * pairs.', [side side side side]);
end
