function raise_failure(caller, status, point, cause, fields)
% Raises a failure of the library in MATLAB's terms. POINT is 0 if the call failed as a whole.
kinds = {'internal', 'notFinite', 'notSymmetric', 'notPhysical', 'badArgument', 'tables', ...
         'internal'};

cause = regexprep(cause, 'bingham_project(_2d)?\(\)', 'bingham.project');
cause = regexprep(cause, 'bingham_closure_extended(_2d)?\(\)', ...
                  ['bingham.' caller '(..., ''extended'', true)']);
for field = fields
    if ~field.is_separate
        % The library reads a page row by row, so its B_xy is the user's B_yx.
        cause = regexprep(cause, ['\<' field.name '_([xyz])([xyz])'], [field.name '_$2$1']);
    end
end

pages = fields(1).pages;
if point == 0
    place = '';
elseif nnz(pages > 1) <= 1
    place = sprintf('point %d: ', point);
else
    subscripts = cell(size(pages));
    [subscripts{:}] = ind2sub(pages, point);
    place = sprintf('point (%d%s): ', subscripts{1}, sprintf(', %d', subscripts{2:end}));
end
bingham.internal.refuse(caller, kinds{min(status, end)}, '%s', [place cause]);
end
