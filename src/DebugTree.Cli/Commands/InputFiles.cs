using System.CommandLine;

namespace DebugTree.Cli;

/// <summary>How every command reads its files: with the checks that come before and after.</summary>
internal static class InputFiles
{
    public static IEnumerable<TreeNode> Read(ParseResult parsed, string[] paths, bool needsProperties = false)
    {
        Overwriting.CheckFormat(parsed, paths.Length == 0 ? ["-"] : paths);
        return CheckedAtEnd(Sources.Read(parsed, paths, needsProperties), paths);
    }

    private static IEnumerable<TreeNode> CheckedAtEnd(IEnumerable<TreeNode> roots, string[] paths)
    {
        foreach (var root in roots)
            yield return root;

        // Thrown from here, it stops whatever needs the whole input, such as a count, a diff or an output file.
        if (Gzip.Cut is { } cut)
            throw cut;

        foreach (var path in paths.Where(IsEmptyFile))
            App.Say($"{path}: The file is empty.");
    }

    // Pipes and the files of /proc have no length either, but nor do they have an extension as a rule.
    private static bool IsEmptyFile(string path) =>
        Path.HasExtension(path) && new FileInfo(path) is { Exists: true, LinkTarget: null, Length: 0 };
}
