function options = read_options(caller, pairs, allowed)
% Every setting of the gateway, from name-value pairs whose names must be among ALLOWED.
options = struct('errors', 'raise', 'extended', 0, 'margin', 0, 'notation', '', 'threads', 1);
for k = 1:2:numel(pairs)
    name = lower(bingham.internal.text_of(pairs{k}));
    if ~any(strcmp(name, allowed))
        bingham.internal.refuse(caller, 'badArgument', ...
            'expected the name of an option: %s', listed(allowed));
    elseif k == numel(pairs)
        bingham.internal.refuse(caller, 'badArgument', 'the option ''%s'' has no value', name);
    end
    value = pairs{k + 1};
    switch name
        case 'errors'
            options.errors = one_of(caller, name, value, {'raise', 'nan'});
        case 'notation'
            options.notation = one_of(caller, name, value, {'full', 'packed', 'voigt', 'mandel'});
        case 'extended'
            if ~(is_number(value) && (value == 0 || value == 1))
                bingham.internal.refuse(caller, 'badArgument', ...
                    '''extended'' must be true or false');
            end
            options.extended = full(double(value));
        case 'threads'
            if ~(is_number(value) && value >= 1 && value == fix(value))
                bingham.internal.refuse(caller, 'badArgument', ...
                    '''threads'' must be a whole number, 1 or more');
            end
            % The library starts no more than this.
            options.threads = min(full(double(value)), 1024);
    end
end
end

function answer = is_number(value)
answer = (isnumeric(value) || islogical(value)) && isscalar(value) && isreal(value);
end

function choice = one_of(caller, name, value, choices)
choice = lower(bingham.internal.text_of(value));
if ~any(strcmp(choice, choices))
    bingham.internal.refuse(caller, 'badArgument', '''%s'' must be %s', name, listed(choices));
end
end

function text = listed(words)
text = regexprep(['''' strjoin(words, ''', ''') ''''], ', ([^,]*)$', ' or $1');
end
