function require_arguments(caller, given, names)
% Refuses a call that has GIVEN fewer arguments than there are NAMES.
if given < numel(names)
    bingham.internal.refuse(caller, 'badArgument', '%s is missing; call bingham.%s(%s)', ...
        names{given + 1}, caller, strjoin(names, ', '));
end
end
