using System.Security.Cryptography;
using System.Text;
using DebugTree.Weaver;

namespace DebugTree.Cli;

/// <summary>
/// Rewritten assemblies, by a hash of the original, its symbols, the options and the rewriter. An entry is a folder
/// that appears whole, by a rename, and never changes, so runs need no lock.
/// </summary>
internal sealed class RewriteCache((string Path, bool IsTemporary) root)
{
    private const string MatchedFile = "matched.txt";
    private const string NoticesFile = "notices.txt";

    private readonly string _entries = Path.Combine(root.Path, "rewritten");
    private readonly string _runs = Path.Combine(root.Path, "runs");
    private bool _hasGrown;

    /// <param name="assembly">The original.</param>
    /// <param name="references">All of its program's assemblies.</param>
    /// <param name="choice">What to trace; null for a library that is only tapped.</param>
    public Rewritten Get(string assembly, string[] references, RunChoice? choice)
    {
        var folder = Path.Combine(_entries, KeyOf(assembly, choice));
        if (Directory.Exists(folder))
            Directory.SetLastWriteTimeUtc(folder, DateTime.UtcNow);
        else
            Add(folder, assembly, references, choice);

        var matched = File.ReadAllLines(Path.Combine(folder, MatchedFile));
        var notices = File.ReadAllLines(Path.Combine(folder, NoticesFile));
        return new Rewritten(assembly, folder, matched, notices);
    }

    public string NewRunFolder() => Directory.CreateDirectory(Path.Combine(_runs, Pruning.NewName())).FullName;

    public void Prune()
    {
        if (root.IsTemporary)
            Pruning.DeleteIfUnused(root.Path, _runs);
        else if (_hasGrown)
            Pruning.Prune(_entries, _runs);
    }

    private static string KeyOf(string assembly, RunChoice? choice)
    {
        string?[] settings =
        [
            typeof(Rewriter).Module.ModuleVersionId.ToString(),
            Path.GetFileName(assembly),
            choice?.IsUsers.ToString(),
            string.Join('\n', choice?.Include ?? []),
            string.Join('\n', choice?.Exclude ?? []),
            choice?.StartAt,
        ];

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes(string.Join('\0', settings)));
        hash.AppendData(File.ReadAllBytes(assembly));
        var symbols = Path.ChangeExtension(assembly, ".pdb");
        if (File.Exists(symbols))
            hash.AppendData(File.ReadAllBytes(symbols));
        return Convert.ToHexStringLower(hash.GetHashAndReset())[..32];
    }

    private void Add(string folder, string assembly, string[] references, RunChoice? choice)
    {
        _hasGrown = true;
        var aside = NewRunFolder();
        try
        {
            var job = new RewriteJob(assembly, Path.Combine(aside, Path.GetFileName(assembly)), references) { Run = choice };
            var report = choice is null ? Rewriter.Tap(job) : Rewriter.Rewrite(job);
            var named = report.Untraced.Where(static method => method.WasNamed);
            var notices = named.Select(static method => $"{method.Name} is not traced, because {method.Reason}.");
            File.WriteAllLines(Path.Combine(aside, MatchedFile), report.MatchedPatterns);
            File.WriteAllLines(Path.Combine(aside, NoticesFile), notices);
            if (folder != Path.Combine(_entries, KeyOf(assembly, choice)))
                throw new RewriteException($"{Path.GetFileName(assembly)} has changed while it was rewritten.");

            Directory.CreateDirectory(_entries);
            Directory.Move(aside, folder);
        }
        catch (IOException) when (Directory.Exists(folder))
        {
            // Another run was quicker.
        }
        finally
        {
            Pruning.TryDelete(aside);
        }
    }
}
