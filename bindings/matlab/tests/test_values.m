function tests = test_values()
% Each function against a quadrature, on the sphere and on the circle.
tests = {@moments_match_the_reference_file, @moments_match_a_quadrature, ...
         @the_closure_is_the_fourth_moment_times_the_concentration, ...
         @the_contraction_takes_any_E, @the_extended_closure_keeps_its_trace_identity, ...
         @the_inverse_recovers_B, @the_potential_has_gradient_B_and_hessian_H, ...
         @the_reduced_jacobian_has_b_in_its_rows, @projection_moves_only_the_eigenvalues, ...
         @each_notation_has_its_order_and_factors, @threads_change_no_bit};
end

function moments_match_the_reference_file()
here = fileparts(mfilename('fullpath'));
rows = dlmread(fullfile(here, '..', '..', '..', 'tests', 'data', 'reference_moments.csv'), ',', ...
               1, 1);
assert(size(rows, 1) > 100);
[log_z, second, fourth] = bingham.moments(reshape(rows(:, 1:9).', 3, 3, []), 'notation', 'packed');
second = reshape(second, 9, []);
% The bounds of docs/accuracy.md grow with the largest entry of B.
largest = max(abs(rows(:, 1:9)), [], 2);
check_close((log_z(:) - rows(:, 10)) ./ max(1, largest), 0 * largest, 1e-14);
errors = [second([1 2 3 5 6 9], :); fourth].' - rows(:, 11:end);
check_close(errors ./ (1e-14 + 2e-15 * largest), zeros(size(rows, 1), 21), 1);
end

function moments_match_a_quadrature()
for side = [2 3]
    known = known_field(side, [4 5]);
    [log_z, second, fourth] = bingham.moments(known.B);
    check_close(log_z, known.log_z, 1e-11);
    check_close(second, known.D, 1e-11);
    check_close(fourth, known.S, 1e-11);
    check_close(bingham.moments(known.B), known.log_z, 1e-11);
    [~, second] = bingham.moments(known.B, 'notation', 'mandel');
    check_close(second, known.D, 1e-11);
end
end

function the_closure_is_the_fourth_moment_times_the_concentration()
for side = [2 3]
    known = known_field(side, [4 5]);
    for extended = [false true]
        check_close(bingham.closure(3 * known.D, 'extended', extended), 3 * known.S, 1e-10);
    end
end
end

function the_contraction_takes_any_E()
for side = [2 3]
    known = known_field(side, [4 5]);
    for extended = [false true]
        check_close(bingham.closure_contract(known.D, known.E, 'extended', extended), known.SE, ...
                    1e-10);
    end
end
end

function the_extended_closure_keeps_its_trace_identity()
for side = [2 3]
    [turn, ~] = qr(randn(side));
    D = turn * diag([-0.05, 1:side - 1]) * turn.';
    check_close(contracted(bingham.closure(D, 'extended', true), eye(side)), D, 1e-12);
    check_close(bingham.closure_contract(D, eye(side), 'extended', true), D, 1e-12);
end
end

function the_inverse_recovers_B()
for side = [2 3]
    known = known_field(side, [4 5]);
    check_close(bingham.inverse(2 * known.D), known.B, 1e-9);
end
end

function the_potential_has_gradient_B_and_hessian_H()
for side = [2 3]
    known = known_field(side, 6);
    [psi, B, H] = bingham.potential(known.Q);
    check_close(psi, known.psi, 1e-10);
    check_close(B, known.B, 1e-9);
    check_close(bingham.potential(known.Q), known.psi, 1e-10);
    for p = 1:6
        [dB, dQ] = perturbation(known, p, ones(side));
        check_close(contracted(H(:, :, :, :, p), dQ), dB, 1e-7);
    end
end
end

function [dB, dQ] = perturbation(known, p, pattern)
% A random traceless change in B, and the change in Q that the covariance gives for it.
side = size(pattern, 1);
dB = randn(side) .* pattern;
dB = dB + dB.' - 2 * trace(dB) / side * eye(side);
D = known.D(:, :, p);
dQ = contracted(known.S(:, :, :, :, p), dB) - D * (D(:).' * dB(:));
end

function the_reduced_jacobian_has_b_in_its_rows()
cases = {'xy zz yz xx xz', ones(3); 'yy xy xx', [1 1 0; 1 1 0; 0 0 1]; 'xy yy', ones(2)};
for k = 1:size(cases, 1)
    [order, pattern] = cases{k, :};
    column = @(matrix) cell2mat(struct2cell(components(matrix, order, [1 1])));
    known = known_field(size(pattern, 1), 1);
    known.B = known.B .* pattern;
    [log_z, known.D, known.S] = quadrature(known.B);
    q = column(known.D - eye(size(pattern)) / size(pattern, 1));
    [dB, dQ] = perturbation(known, 1, pattern);

    [psi, b, J] = bingham.potential_reduced(cat(3, [0 * q, 0 * q], [0 * q, q]), order);
    assert(isequal({size(psi), size(b), size(J)}, ...
                   {[1 2 2], [numel(q) 2 2], [numel(q) numel(q) 2 2]}));
    check_close(psi(4), known.B(:).' * known.D(:) - log_z, 1e-10);
    check_close(b(:, 4), column(known.B), 1e-9);
    check_close(J(:, :, 4) * column(dQ), column(dB), 1e-7);
    check_close(bingham.potential_reduced(q, order), psi(4), 0);
end
end

function projection_moves_only_the_eigenvalues()
cases = {[0.7 0.4 -0.1], 0, [0.65 0.35 0]; [0.7 0.4 -0.1], 0.1, [0.6 0.3 0.1]
         [1.2 -0.2], 0, [1 0]; [2.4 -0.4], 0.25, [1.5 0.5]};
for k = 1:size(cases, 1)
    [before, margin, after] = cases{k, :};
    [turn, ~] = qr(randn(numel(before)));
    check_close(bingham.project(turn * diag(before) * turn.', margin, 'errors', 'nan'), ...
                turn * diag(after) * turn.', 1e-14);
end
check_close(bingham.project(diag([1.2 -0.2]), 'errors', 'raise'), diag([1 0]), 1e-15);
end

function each_notation_has_its_order_and_factors()
sorted = {[], [1 3 4], [1 4 7 5 8 9]};
voigt = {[], [1 4 3], [1 5 9 8 7 4]};
factors = {[], [1 1 sqrt(2)], [1 1 1 sqrt([2 2 2])]};
packed = {[], 'xxxx xxxy xxyy xyyy yyyy', ...
          'xxxx xxxy xxxz xxyy xxyz xxzz xyyy xyyz xyzz xzzz yyyy yyyz yyzz yzzz zzzz'};
for side = [2 3]
    known = known_field(side, 3);
    [~, ~, H] = bingham.potential(known.Q);
    square = @(full, rows) subsref(reshape(full, side ^ 2, side ^ 2, []), ...
                                   substruct('()', {rows, rows, ':'}));
    list = cell2mat(struct2cell(components(known.S, packed{side}, [1 3])));
    weights = factors{side}.' * factors{side};
    expected = {'packed', list, square(H, sorted{side})
                'voigt', square(known.S, voigt{side}), square(H, voigt{side})
                'mandel', weights .* square(known.S, voigt{side}), ...
                weights .* square(H, voigt{side})};
    for k = 1:3
        check_close(bingham.closure(known.D, 'notation', expected{k, 1}), expected{k, 2}, 1e-10);
        [~, ~, fourth] = bingham.moments(known.B, 'notation', expected{k, 1});
        check_close(fourth, expected{k, 2}, 1e-10);
        [~, ~, hessian] = bingham.potential(known.Q, 'Notation', upper(expected{k, 1}));
        check_close(hessian, expected{k, 3}, 1e-10);
    end
end
end

function threads_change_no_bit()
known = known_field(3, 7);
SE = bingham.closure_contract(repmat(known.D, [1 1 1000]), repmat(known.E, [1 1 1000]), ...
                              'threads', 3);
check_close(SE, repmat(bingham.closure_contract(known.D, known.E), [1 1 1000]), 0);
end
