using System.Text.Json;

namespace DebugTree.Toolkit;

internal static class AssetsReader
{
    public static TreeNode Read(TextReader input)
    {
        using var document = Json.ParseDocument(LineReader.ReadAll(input));
        var assets = document.RootElement;
        if (assets.Member("targets") is null)
            throw new TreeReadException("It is no project.assets.json: it has no \"targets\".", 1);

        // A target with a slash repeats a framework for one runtime.
        var frameworks = assets.Members("targets").Where(static target => target.Name.Split('/').Length == 1 && target.Value.ValueKind == JsonValueKind.Object);
        return new TreeNode(assets.Member("project")?.Member("restore")?.Member("projectName")?.Display() ?? "project", frameworks.Select(target => Framework(assets, target)));
    }

    private static TreeNode Framework(JsonElement assets, JsonProperty target)
    {
        var libraries = target.Value.EnumerateObject().ToLookup(static library => library.Name.Split('/')[0], StringComparer.OrdinalIgnoreCase);
        IEnumerable<JsonProperty> Resolve(IEnumerable<string> names) => names.OrderBy(static name => name, StringComparer.OrdinalIgnoreCase).SelectMany(name => libraries[name]);

        var direct = assets.Member("projectFileDependencyGroups")?.Items(target.Name).Select(static entry => entry.Display().Split(' ')[0]) ?? [];
        var shown = new HashSet<string>();
        IEnumerable<(string, IEnumerable<string>?)> Children(IEnumerable<string> names) => Resolve(names).Select(library =>
        {
            var label = library.Name.Replace('/', ' ') + (library.Value.Member("type")?.Display() == "project" ? " (project)" : null);
            return shown.Add(library.Name) ? (label, library.Value.Members("dependencies").Select(static dependency => dependency.Name)) : (label + " (*)", null);
        });

        return Unfold.Build<(string Label, IEnumerable<string>? Needs)>(
            (target.Name, direct),
            (library, _) => library.Needs is null ? null : Children(library.Needs),
            static (library, children) => new TreeNode(library.Label, children))!;
    }
}
