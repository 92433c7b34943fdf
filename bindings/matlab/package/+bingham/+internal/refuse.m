function refuse(caller, kind, template, varargin)
% Raises the error bingham:KIND, in the name of the function that the user called.
error(['bingham:' kind], ['bingham.%s: ' template], caller, varargin{:});
end
