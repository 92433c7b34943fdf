function copy_files(from, to, names)
% Copies files between folders. Unlike copyfile it uses no shell, so any path will do.
if ~isfolder(to)
    make_folder(to);
end
for k = 1:numel(names)
    file = open_file(fullfile(from, names{k}), 'r');
    bytes = fread(file, Inf, '*uint8');
    fclose(file);

    target = fullfile(to, names{k});
    if isfile(target) && endsWith(target, mexext())
        % Writing over a MEX file would crash any process that has it loaded.
        delete(target);
    end
    file = open_file(target, 'w');
    written = fwrite(file, bytes);
    if fclose(file) ~= 0 || written ~= numel(bytes)
        error('bingham:build', 'build_bingham: cannot write %s', target);
    end
end
end

function file = open_file(name, mode)
[file, cause] = fopen(name, mode);
if file < 0
    error('bingham:build', 'build_bingham: cannot open %s: %s', name, cause);
end
end

function make_folder(folder)
% Octave's mkdir raises an error of its own if it cannot make a parent.
try
    [is_made, cause] = mkdir(folder);
catch failure
    [is_made, cause] = deal(false, failure.message);
end
if ~is_made
    error('bingham:build', 'build_bingham: cannot make the folder %s: %s', folder, cause);
end
end
