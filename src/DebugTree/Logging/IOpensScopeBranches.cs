namespace DebugTree.Adapters;

/// <summary>Marks a logger of ours that opens a branch for each scope, so that no other opens a second one.</summary>
internal interface IOpensScopeBranches;
