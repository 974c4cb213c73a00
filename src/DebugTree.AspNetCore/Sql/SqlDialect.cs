namespace DebugTree.AspNetCore;

/// <summary>The databases that have literals or comments which standard SQL reads as something else.</summary>
internal enum SqlDialect
{
    Standard,
    MySql,
    Oracle,
    Sqlite,
}
