function run_tests()
% Runs every test of the package +bingham, which must be on the path. Each file test_*.m returns
% handles to its tests. Any failure ends in an error, after the count.
listing = dir(fullfile(fileparts(mfilename('fullpath')), 'test_*.m'));
[passed, failed] = deal(0);
for file = {listing.name}
    tests = feval(file{1}(1:end - 2));
    for k = 1:numel(tests)
        rng(1);
        try
            tests{k}();
            passed = passed + 1;
        catch failure
            failed = failed + 1;
            fprintf('FAILED %s, in %s: %s\n', func2str(tests{k}), file{1}, failure.message);
            for frame = failure.stack(:).'
                fprintf('    %s, line %d\n', frame.name, frame.line);
            end
        end
    end
end
fprintf('%d passed, %d failed\n', passed, failed);
if failed > 0 || passed == 0
    error('bingham:tests', 'the tests did not all pass');
end
end
