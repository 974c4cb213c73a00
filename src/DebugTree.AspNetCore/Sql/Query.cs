namespace DebugTree.AspNetCore;

/// <summary>A command's whole statement, and its parameters if those are shown.</summary>
internal sealed record Query(string Statement, string? Parameters);
