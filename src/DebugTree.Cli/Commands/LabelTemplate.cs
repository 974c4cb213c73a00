using System.Text.RegularExpressions;
using DebugTree.Rendering;

namespace DebugTree.Cli;

/// <summary>The TEMPLATE of <c>map</c>. A name that is not built in must be a property of some node.</summary>
internal sealed partial class LabelTemplate
{
    private const int MaxHeldTrees = 1000;
    private const int MaxRememberedNames = 100;

    private static readonly string[] BuiltIn = ["label", "meta", "result", "level", "duration", "children"];

    private readonly string _text;
    private readonly List<string> _unseen;
    private readonly HashSet<string> _propertyNames = [];

    public LabelTemplate(string text)
    {
        _text = text;
        var names = Hole().Matches(text).Select(static hole => hole.Groups["name"].Value);
        _unseen = [.. names.Where(static name => name.Length > 0).Except(BuiltIn)];
    }

    /// <summary>Buffers trees until every name is seen, so that a typo gives an error and no output.</summary>
    public IEnumerable<TreeNode> Apply(IEnumerable<TreeNode> roots)
    {
        var held = new Queue<TreeNode>();
        var count = 0L;
        foreach (var root in roots)
        {
            held.Enqueue(root.Map(Relabel));
            count++;
            if (_unseen.Count > 0 && count < MaxHeldTrees)
                continue;

            while (held.TryDequeue(out var tree))
                yield return tree;
        }

        if (count > 0 && _unseen is [var name, ..])
            throw new UserError($"No node has {{{name}}}. {Advice(name)}");
    }

    /// <summary>For a followed log, which may never end: it only warns of a name that the first tree lacks.</summary>
    public IEnumerable<TreeNode> ApplyAtOnce(IEnumerable<TreeNode> roots)
    {
        foreach (var (index, root) in roots.Index())
        {
            var tree = root.Map(Relabel);
            if (index == 0 && _unseen is [var name, ..])
                App.Report($"No node so far has {{{name}}}. {Advice(name)}");
            yield return tree;
        }
    }

    private TreeNode Relabel(TreeNode node)
    {
        if (_unseen.Count > 0)
            RecordProperties(node);
        return node with { Label = Hole().Replace(_text, hole => Fill(hole, node)) };
    }

    private void RecordProperties(TreeNode node)
    {
        foreach (var property in node.Properties)
        {
            _unseen.Remove(property.Key);
            if (_propertyNames.Count < MaxRememberedNames)
                _propertyNames.Add(property.Key);
        }
    }

    private string Advice(string name)
    {
        string[] known = [.. BuiltIn, .. _propertyNames];
        if (CommandNames.Nearest(name, known) is { } meant)
            return $"Did you mean {{{meant}}}?";
        return $"The names are {string.Join(", ", known)}.";
    }

    private static string Fill(Match hole, TreeNode node)
    {
        if (hole.Groups["name"].Success)
            return $"{Value(node, hole.Groups["name"].Value)}";

        // A column may be called "Start date". If there is no such property, the text stays as it is written.
        if (hole.Groups["phrase"].Success)
            return $"{Value(node, hole.Groups["phrase"].Value) ?? hole.Value}";
        return hole.Value[..1];
    }

    private static object? Value(TreeNode node, string name) => name switch
    {
        "" or "label" => node.Label,
        "meta" => node.Meta,
        "result" => node.Result,
        "level" => node.Level,
        "duration" => node.Duration is { } duration ? Durations.ToText(duration, ascii: false) : null,
        "children" => node.Children.Count,
        _ => node.Properties.FirstOrDefault(property => property.Key == name).Value,
    };

    [GeneratedRegex(@"\{\{|\}\}|\{(?<name>[\w.]*)\}|\{(?<phrase>[\w. -]+)\}")]
    private static partial Regex Hole();
}
