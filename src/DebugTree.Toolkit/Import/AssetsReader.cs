using System.Text.Json;

namespace DebugTree.Toolkit;

/// <summary>Reads NuGet's project.assets.json as one tree of dependencies for each framework.</summary>
internal sealed class AssetsReader
{
    private const string DirectDependencies = "projectFileDependencyGroups";

    private readonly ILookup<string, JsonProperty> _libraries;
    private readonly HashSet<string> _shown = [];

    private AssetsReader(JsonElement target) =>
        _libraries = target.EnumerateObject().ToLookup(NameWithoutVersion, StringComparer.OrdinalIgnoreCase);

    public static TreeNode Read(TextReader input)
    {
        using var document = Json.ParseDocument(LineReader.ReadAll(input));
        var assets = document.RootElement;

        // A program's deps.json has targets too, but would show no dependency at all.
        foreach (var required in new[] { "targets", DirectDependencies })
        {
            if (assets.Member(required) is null)
                throw new TreeReadException($"It is no project.assets.json: it has no \"{required}\".", 1);
        }

        var name = assets.Member("project")?.Member("restore")?.Member("projectName")?.Display() ?? "project";
        var frameworks = assets.Members("targets").Where(IsFramework);
        return new TreeNode(name, frameworks.Select(target => Framework(assets, target)));
    }

    private static string NameWithoutVersion(JsonProperty library) => library.Name.Split('/')[0];

    // A target with a slash repeats a framework for one runtime.
    private static bool IsFramework(JsonProperty target) =>
        !target.Name.Contains("/") && target.Value.ValueKind == JsonValueKind.Object;

    private static TreeNode Framework(JsonElement assets, JsonProperty target)
    {
        var reader = new AssetsReader(target.Value);
        var requirements = assets.Member(DirectDependencies)!.Value.Items(target.Name);
        var direct = requirements.Select(static requirement => requirement.Display().Split(' ')[0]);
        return NodeFactory.Build(
            new Library(target.Name, direct),
            (library, _) => reader.Resolve(library.Dependencies),
            static (library, children) => new TreeNode(library.Label, children))!;
    }

    // Lazy, so that the repeat is whichever comes later in the listing.
    private IEnumerable<Library> Resolve(IEnumerable<string> names) => names
        .OrderBy(static name => name, StringComparer.OrdinalIgnoreCase)
        .SelectMany(name => _libraries[name])
        .Select(Describe);

    private Library Describe(JsonProperty library)
    {
        var label = library.Name.Replace('/', ' ');
        if (library.Value.Member("type")?.Display() == "project")
            label += " (project)";
        if (!_shown.Add(library.Name))
            return new Library(label + " (*)", []);

        return new Library(label, library.Value.Members("dependencies").Select(static dependency => dependency.Name));
    }

    /// <summary>A package or a project, with the names of those that it depends on.</summary>
    private sealed record Library(string Label, IEnumerable<string> Dependencies);
}
