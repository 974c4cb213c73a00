namespace DebugTree.Model;

/// <summary>What a node adds up to when it stands for several equal ones.</summary>
/// <param name="Count">How many siblings it stands for; 1 for a node inside such a one.</param>
/// <param name="SelfTime">Their self times, added up.</param>
internal sealed record FoldedRun(int Count, TimeSpan? SelfTime);
