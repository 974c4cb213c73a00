namespace DebugTree.Values;

/// <summary>The databases that have literals or comments which standard SQL reads as something else.</summary>
internal enum SqlDialect
{
    /// <summary>Also for a database that is not known, since this reading takes the most for literals.</summary>
    Sqlite,

    Standard,
    MySql,
    Oracle,
}
