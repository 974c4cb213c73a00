namespace DebugTree.Tests;

/// <summary>A test that needs outside tools, and is skipped without them. CI fails on any skip.</summary>
public sealed class NeedsAttribute : FactAttribute
{
    public NeedsAttribute(params string[] tools) => Skip = tools.FirstOrDefault(tool => Find(tool) is null) is { } missing ? $"Needs {missing}." : null;

    /// <summary>Looks in the variable DEBUGTREE_ and the tool's name, as in DEBUGTREE_CHROMIUM, then on the PATH.</summary>
    public static string Find(string tool) =>
        (from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
         from name in tool == "chromium" ? ["chromium", "chromium-browser", "google-chrome"] : new[] { tool, tool + ".exe" }
         select Path.Combine(folder, name))
        .Prepend(Path.Combine(Child.Root, "artifacts", tool, tool + ".min.js"))
        .Prepend(Path.Combine(Child.Root, "artifacts", tool, "dotnet"))
        .Prepend(Environment.GetEnvironmentVariable($"DEBUGTREE_{tool.ToUpperInvariant()}"))
        .FirstOrDefault(File.Exists);
}
