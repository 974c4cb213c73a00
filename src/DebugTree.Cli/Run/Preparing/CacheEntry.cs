namespace DebugTree.Cli;

/// <summary>An entry of the cache.</summary>
/// <param name="Original">The assembly that it was made from, in this run.</param>
/// <param name="Folder">Holds the rewritten assembly and its symbols, if there was anything to trace.</param>
/// <param name="MatchedPatterns">The options' patterns that have matched in it.</param>
/// <param name="Warnings">The warnings to show whenever it is used.</param>
internal sealed record CacheEntry(string Original, string Folder, string[] MatchedPatterns, string[] Warnings)
{
    public string Copy => Path.Combine(Folder, Path.GetFileName(Original));

    public bool IsChanged => File.Exists(Copy);
}
