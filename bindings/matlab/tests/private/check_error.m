function check_error(call, kind, words)
% The call must raise bingham:KIND, with a message that contains WORDS.
try
    call();
catch failure
    assert(strcmp(failure.identifier, ['bingham:' kind]) && ...
           any(strfind(failure.message, words)), ...
           '%s raised %s: %s', func2str(call), failure.identifier, failure.message);
    return
end
error('%s raised no error', func2str(call));
end
