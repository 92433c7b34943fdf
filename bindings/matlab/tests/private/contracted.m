function SE = contracted(S, E)
% S_ijkl E_kl at one point.
SE = reshape(reshape(S, numel(E), numel(E)) * E(:), size(E));
end
