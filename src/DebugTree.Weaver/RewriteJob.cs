namespace DebugTree.Weaver;

/// <summary>What to rewrite.</summary>
/// <param name="Input">The assembly. Its symbols are in it or beside it.</param>
/// <param name="Output">Where the traced assembly goes, which may be the same file.</param>
/// <param name="References">The files of the assemblies that it refers to.</param>
public sealed record RewriteJob(string Input, string Output, IReadOnlyList<string> References)
{
    /// <summary>The key that the assembly was signed with, to sign it again.</summary>
    public string? KeyFile { get; init; }

    /// <summary>Whether to ignore attributes and trace everything, accessors and generated members too.</summary>
    public bool TracesEveryMethod { get; init; }

    /// <summary>For <c>debugtree run</c>: patterns choose the methods, which record into the run's tree.</summary>
    public RunFilter? Run { get; init; }
}
