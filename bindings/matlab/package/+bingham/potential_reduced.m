function [psi, b, J] = potential_reduced(q, order, varargin)
%POTENTIAL_REDUCED The Ball-Majumdar potential in independent components of Q.
%   [PSI, b, J] = bingham.potential_reduced(q, ORDER) takes, in each column of q,
%   the m components of a traceless Q that ORDER names, in any sequence:
%
%     m = 5   two of xx yy zz, and xy xz yz
%     m = 3   two of xx yy zz, and xy, where Q_xz = Q_yz = 0
%     m = 2   one of xx yy, and xy, on the circle
%
%   b holds the same components of the traceless B. J(r, c) is the derivative
%   of b(r) by q(c), with the dependent entries of Q following.
%
%     q, b   m-by-...
%     PSI    1-by-...
%     J      m-by-m-by-...
%
%   The option 'errors' is as in bingham.closure.
%
%   Example:
%     [psi, b, J] = bingham.potential_reduced([0; 0; 0], 'xx yy xy');
%     J(1, 1)  % 7.5000
%
%   See also bingham.potential.
caller = 'potential_reduced';
bingham.internal.require_arguments(caller, nargin, {'q', 'order'});
options = bingham.internal.read_options(caller, varargin, {'errors'});
options.order = bingham.internal.text_of(order);
m = numel(regexp(options.order(options.order < 128), '[^ ,]+'));
if ~any(m == [2 3 5]) || any(options.order < 32 | options.order > 126)
    bingham.internal.refuse(caller, 'badArgument', ...
        'the order must name 5, 3 or 2 components, as ''xx yy xy'' does');
end
q = bingham.internal.real_doubles(caller, 'q', q);
sizes = [size(q), 1];
if sizes(1) ~= m
    bingham.internal.refuse(caller, 'badShape', ...
        'q must be %d-by-..., a column for each point, but is %s', m, ...
        bingham.internal.size_text(size(q)));
end
field = struct('name', 'q', 'side', m, 'pages', sizes(2:max(3, end - 1)), ...
               'arrays', {{q}}, 'is_separate', false);
results = bingham.internal.evaluate(caller, nargout, options, field);
results(end + 1:3) = {[]};
[psi, b, J] = results{:};
end
