namespace DebugTree;

/// <summary>What a request's tree shows. These can also come from <c>Logging:DebugTree:Requests</c>.</summary>
public sealed class RequestTreeOptions
{
    /// <summary>
    /// Paths, such as <c>/health</c>, that are left out with all beneath them, unless they log a warning or throw.
    /// A <c>*</c> stands for any text, as in <c>*.css</c>.
    /// </summary>
    public IList<string> ExcludePaths { get; } = [];

    /// <summary>Whether requests and HTTP calls show their query strings, with secrets masked.</summary>
    public bool ShowQueryStrings { get; set; }

    /// <summary>The request headers to show, or <c>*</c> for all. What is named like a secret is masked.</summary>
    public IList<string> ShowHeaders { get; } = [];

    /// <summary>Whether a database command shows its parameters, with secrets masked.</summary>
    public bool ShowParameterValues { get; set; }

    /// <summary>How many requests the page keeps, from 1 to 10,000 and within 32 MB; 500 by default.</summary>
    public int MaxPageRequests { get; set => field = Require.InRange(value, 1, 10_000); } = 500;
}
