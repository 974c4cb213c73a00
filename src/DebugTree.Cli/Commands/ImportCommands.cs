using System.CommandLine;
using static DebugTree.Cli.OptionFactory;

namespace DebugTree.Cli;

/// <summary>The commands that make a tree of a folder, a repository or a project.</summary>
internal static class ImportCommands
{
    public static IEnumerable<Command> Create() => [Dir(), Git(), Deps()];

    private static Command Dir()
    {
        var depth = Count("--depth", 0, "The most levels below the folder.");
        var limit = Count("--limit", 1, "The most entries of one folder.");
        var hidden = Flag("--hidden", "List hidden entries too.", "-a");
        var foldersOnly = Flag("--dirs-only", "Leave files out.", "-d");
        var sizes = Flag("--sizes", "Show each file's size.");
        var command = new Command("dir", "Lists a folder.") { depth, limit, hidden, foldersOnly, sizes };
        return WithPath(command, "PATH", (parsed, path) => TreeImport.ReadFolder(path, new FolderOptions
        {
            MaxDepth = parsed.GetValue(depth),
            MaxEntries = parsed.GetValue(limit),
            ShowHidden = parsed.GetValue(hidden),
            FoldersOnly = parsed.GetValue(foldersOnly),
            ShowSizes = parsed.GetValue(sizes),
        }));
    }

    private static Command Git()
    {
        var commit = Text("--commit", "REVISION", "List this commit's files, such as HEAD's, and not the branches.");
        var command = new Command("git", "Lists a repository's branches, or a commit's files.") { commit };
        return WithPath(command, "PATH", (parsed, path) =>
            parsed.GetValue(commit) is { } revision ? FilesOf(path, revision) : BranchesOf(path));
    }

    private static TreeNode FilesOf(string repository, string revision)
    {
        var files = ExternalTool.Run(
            "git", "-C", repository, "ls-tree", "-r", "-z", "--name-only", "--end-of-options", revision);
        return Trees.FromPaths(files.Split('\0'), "/").Under(revision);
    }

    private static TreeNode BranchesOf(string repository)
    {
        const string Format = "--format=%(refname:lstrip=1)%(if)%(HEAD)%(then) (current)%(end)";
        var branches = ExternalTool.Run("git", "-C", repository, "for-each-ref", Format, "refs/heads", "refs/remotes");
        return Trees.FromPaths(branches.Split('\n', StringSplitOptions.TrimEntries), "/").Under(repository);
    }

    private static Command Deps()
    {
        var command = new Command("deps", "Lists a restored project's or solution's NuGet packages. (*) is a repeat.");
        return WithPath(command, "PROJECT", static (parsed, path) =>
        {
            var dependencies = new DependencyReader();
            var tree = dependencies.Read(path);
            OverwriteGuard.Forbid(parsed, dependencies.FilesRead);
            return tree;
        });
    }

    private static Command WithPath(Command command, string name, Func<ParseResult, string, TreeNode> read)
    {
        var path = PathArgument<string>(name, "The current folder by default.", ArgumentArity.ZeroOrOne);
        command.Add(path);
        command.SetAction(parsed =>
        {
            var forFiles = Sources.Options.Concat(RootFilter.Options);
            foreach (var option in forFiles.Where(option => parsed.GetResult(option) is { Implicit: false }))
                App.Report($"{option.Name} does not apply to {command.Name}, and is ignored.");
            return Destination.Write(parsed, [read(parsed, parsed.GetValue(path) ?? ".")]);
        });
        return command;
    }
}
