namespace DebugTree;

/// <summary>What a request's tree shows. These can also come from <c>Logging:DebugTree:Requests</c>.</summary>
public sealed class RequestTreeOptions
{
    /// <summary>
    /// Paths, such as <c>/health</c>, that are left out with all beneath them, unless they log a warning or throw.
    /// A <c>*</c> stands for any text, as in <c>*.css</c>.
    /// </summary>
    public IList<string> ExcludePaths { get; } = [];

    /// <summary>
    /// Whether requests and HTTP calls show their paths. Otherwise a request shows its route's pattern, and a call its
    /// host. It starts as true in the Development environment only.
    /// </summary>
    public bool ShowPaths { get; set; }

    /// <summary>
    /// Whether SQL shows its literals and comments, with secrets masked. Otherwise each literal is a <c>?</c>. It
    /// starts as true in the Development environment only. <see cref="ShowParameterValues"/> shows them too.
    /// </summary>
    public bool ShowSqlLiterals { get; set; }

    /// <summary>
    /// Whether an exception that middleware handles without logging it shows its message and trace. Otherwise it shows
    /// its type. It starts as true in the Development environment only.
    /// </summary>
    public bool ShowHandledExceptions { get; set; }

    /// <summary>Whether requests and HTTP calls show their query strings, with secrets masked.</summary>
    public bool ShowQueryStrings { get; set; }

    /// <summary>The request headers to show, or <c>*</c> for all. What is named like a secret is masked.</summary>
    public IList<string> ShowHeaders { get; } = [];

    /// <summary>Whether a database command shows its parameters, with secrets masked.</summary>
    public bool ShowParameterValues { get; set; }

    /// <summary>
    /// How many requests the page keeps, from 1 to 10,000 and within 32 MB; 500 by default. Failed ones stay longest.
    /// </summary>
    public int MaxPageRequests { get; set => field = Require.InRange(value, 1, 10_000); } = 500;

    internal bool ShowsSqlValues => ShowSqlLiterals || ShowParameterValues;
}
