using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace DebugTree.Adapters;

/// <summary>Saves the whole of a tree that is too long for a test's report.</summary>
internal static class TestTreeFile
{
    private const int MaxNameLength = 80;

    private static readonly Regex UnsafeInFileName = new("[^A-Za-z0-9._]+");

    /// <param name="testName">The test's display name, if it is known.</param>
    /// <returns>The report's last line.</returns>
    public static string Save(string? testName, IReadOnlyList<TreeNode> roots)
    {
        try
        {
            // Beside the tests' binaries, version control ignores it, and the test's next run replaces it.
            var folder = Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, "TestTrees"));
            var path = Path.Combine(folder.FullName, FileNameOf(testName ?? NameByContent(roots)));
            TreeFile.Save(path, roots);
#if !XUNIT_V2
            Attach(path);
#endif
            return $"This is an excerpt. The whole tree is in {path}";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return $"This is an excerpt. The whole tree could not be saved: {error.Message}";
        }
    }

#if !XUNIT_V2
    // A test can have a tree for its set-up, its method and each capture, and xunit refuses a name twice.
    private static void Attach(string path)
    {
        var context = Xunit.TestContext.Current;
        var name = Path.GetFileName(path);
        if (context.Attachments?.ContainsKey(name) == false)
            context.AddAttachment(name, File.ReadAllBytes(path), "application/jsonl");
    }
#endif

    // Two tests with one such name could only have the same tree, or nearly.
    private static string NameByContent(IReadOnlyList<TreeNode> roots) =>
        $"{roots[0].Label} {new TreeFormat { ShowDurations = false }.Render(roots)}";

    // The rows of a theory may differ only in what a file name cannot hold, so a hash keeps them apart.
    private static string FileNameOf(string name)
    {
        var start =
            UnsafeInFileName.Replace(name.Substring(0, Math.Min(name.Length, MaxNameLength)), "-").Trim('-', '.');
#if NET
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(name));
#else
        using var algorithm = SHA256.Create();
        var hash = algorithm.ComputeHash(Encoding.UTF8.GetBytes(name));
#endif
        return FormattableString.Invariant($"{start}-{BitConverter.ToUInt32(hash, 0):x8}.tree");
    }
}
