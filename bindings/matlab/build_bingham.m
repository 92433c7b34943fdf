function build_bingham(prefix, destination)
%BUILD_BINGHAM Build the package +bingham against an installed bingham-moments.
%   build_bingham(PREFIX) writes the package +bingham beside this file. PREFIX
%   is the folder that holds the library's include and lib.
%
%   build_bingham(PREFIX, DESTINATION) writes it into the folder DESTINATION.
%
%   Put the folder that holds +bingham on the path. The package contains the
%   library, so it does not need PREFIX afterwards.
if nargin < 1
    error('bingham:build', 'build_bingham: name the prefix in which the library is installed');
end
here = fileparts(mfilename('fullpath'));
if nargin < 2
    destination = here;
end
sources = fullfile(here, 'package', '+bingham');
package = fullfile(char(destination), '+bingham');
if isfile(fullfile(package, 'inverse.m')) && is_octave() || ...
   isfolder(fullfile(package, '@inverse')) && ~is_octave()
    error('bingham:build', ...
          'build_bingham: MATLAB and Octave cannot share %s; name another destination', package);
end

% A gateway that is loaded would stay in use, and on Windows could not be replaced.
clear('bingham.internal.gateway');
compile_mex(char(prefix), fullfile(here, 'src'), fullfile(package, '+internal'), 'gateway');
internal = fullfile(sources, '+internal');
copy_files(internal, fullfile(package, '+internal'), files_in(internal, '.m'));
names = files_in(sources, '.m');
if is_octave()
    % Octave takes +bingham/inverse.m to shadow its own inverse(), and says so whenever it reads the
    % path. In a class folder the function is found under the same name, with no warning.
    copy_files(sources, fullfile(package, '@inverse'), {'inverse.m'});
    names = setdiff(names, {'inverse.m'});
end
copy_files(sources, package, names);
rehash();
end
