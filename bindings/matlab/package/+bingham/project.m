function P = project(D, varargin)
%PROJECT The nearest second moment that is in the physical range.
%   P = bingham.project(D) gives, for each page of D, the nearest matrix of the
%   same trace that has no negative eigenvalue. A D in range stays as it is.
%
%   P = bingham.project(D, MARGIN) keeps every eigenvalue at MARGIN * tr D or
%   more. MARGIN is one number from 0 to 1/3, or on the circle to 1/2.
%
%     D, P   3-by-3-by-... or 2-by-2-by-..., or structs as in bingham.closure
%
%   The options 'errors' and 'threads' follow, as in bingham.closure.
%
%   Project the state between time steps, and not only the closure's argument.
%   Within a step, use the closure's option 'extended'.
%
%   Example:
%     P = bingham.project(diag([0.7 0.4 -0.1]));
%     diag(P)'  % 0.6500 0.3500 0
%
%   See also bingham.closure, bingham.inverse.
bingham.internal.require_arguments('project', nargin, {'D'});
margin = 0;
if nargin > 1 && isempty(bingham.internal.text_of(varargin{1}))
    margin = bingham.internal.real_doubles('project', 'margin', varargin{1});
    varargin(1) = [];
    if ~isscalar(margin)
        bingham.internal.refuse('project', 'badShape', ...
            'margin must be one number, but is %s', bingham.internal.size_text(size(margin)));
    end
end
options = bingham.internal.read_options('project', varargin, {'errors', 'threads'});
options.margin = margin;
field = bingham.internal.read_field('project', 'D', D);
results = bingham.internal.evaluate('project', 1, options, field);
P = results{1};
end
