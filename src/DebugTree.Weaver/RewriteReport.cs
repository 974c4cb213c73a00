namespace DebugTree.Weaver;

/// <summary>What a rewrite did. With no traced method and no named null, nothing was written.</summary>
/// <param name="TracedCount">How many methods were rewritten.</param>
/// <param name="Untraced">Those that were selected, and had to be left as they are.</param>
public sealed record RewriteReport(int TracedCount, IReadOnlyList<UntracedMethod> Untraced)
{
    /// <summary>The <see cref="RunFilter"/> patterns that matched the assembly or one of its methods.</summary>
    public IReadOnlyCollection<string> MatchedPatterns { get; init; } = [];

    /// <summary>The source files whose statements show only line numbers, since they are gone or changed.</summary>
    public IReadOnlyList<string> UnavailableSources { get; init; } = [];

    /// <summary>Whether a method that is not traced has got the probes that name nulls.</summary>
    public bool HasNamedNulls { get; init; }

    /// <summary>Whether the assembly's symbols could not be read, so that its copy has none.</summary>
    public bool HasLostSymbols { get; init; }
}

/// <summary>A method that cannot be traced.</summary>
/// <param name="Name">What its label would have called it.</param>
/// <param name="Reason">Why, as the end of a sentence.</param>
/// <param name="WasNamed">Whether it has the attribute itself.</param>
/// <param name="File">Its source file, if that is known.</param>
/// <param name="Line">Its first line there.</param>
public sealed record UntracedMethod(string Name, string Reason, bool WasNamed, string? File, int Line);
