% Moments of the Bingham distribution, its closure and the Ball-Majumdar potential.
%
%   moments            - log Z and the moments of order 2 and 4, from B
%   closure            - The fourth moment S, from the second moment D
%   closure_contract   - S : E, from D and E
%   inverse            - B, from D
%   potential          - The potential, its gradient and its Hessian, from Q
%   potential_reduced  - The same in independent components of Q
%   project            - The nearest D in the physical range
