function remove_folder(folder)
% Removes a folder that holds only files.
delete(fullfile(folder, '*'));
rmdir(folder);
end
