using System.Text.RegularExpressions;

namespace DebugTree.Toolkit;

/// <summary>What counts when two inputs are compared. Data kinds and digests count only if both have them.</summary>
internal sealed class DiffRules
{
    private readonly Regex? _ignore;
    private readonly VolatileNumbers? _numbers;
    private readonly bool _withData;
    private readonly bool _withDigests;

    /// <param name="isExact">Whether hash codes and addresses count.</param>
    public DiffRules(INodeTable first, INodeTable second, Regex? ignore, bool isExact)
    {
        var numbers = isExact ? null : new VolatileNumbers();
        var a = new InputSurvey(first, numbers);
        var b = new InputSurvey(second, numbers);
        _ignore = ignore;
        _withData = a.HasData && b.HasData;
        _withDigests = a.HasDigests && b.HasDigests;
        HasCalls = a.HasCalls || b.HasCalls;
        _numbers = HasCalls ? numbers : null;
        HasOtherVolatileNumbers = HasCalls && a.VolatileHash != b.VolatileHash;
    }

    public bool HasCalls { get; }

    /// <summary>Whether the inputs differ in the hash codes and addresses, which do not count.</summary>
    public bool HasOtherVolatileNumbers { get; }

    public string WithoutIgnored(string text) => _ignore?.Replace(text, "\0") ?? text;

    /// <summary>Some of a node's text, without what does not count.</summary>
    public string Masked(TreeNode node, string text)
    {
        // The user's pattern is written for the text as it is listed, so it comes first.
        var shown = WithoutIgnored(text);
        return _numbers is null || node.DataKind != DataKind.None ? shown : _numbers.Mask(node, shown);
    }

    public string LabelOf(TreeNode node) => Masked(node, node.Label);

    /// <summary>Of all that counts in a node, without its children.</summary>
    public long HashOf(TreeNode node)
    {
        var hash = Hashes.Mix(Hashes.Of(TextOf(node)), node.IsFailed ? 2 : 1);
        if (_withDigests)
            hash = Hashes.Mix(hash, ((long)ValuesDigestOf(node) << 32) | ResultDigestOf(node));
        if (_withData && HasComparedData(node))
            hash = Hashes.Mix(Hashes.Mix(hash, (long)node.DataKind), Hashes.Of(node.Value ?? "\0"));
        return hash;
    }

    public bool AreSame(TreeNode first, TreeNode second)
    {
        if (TextOf(first) != TextOf(second) || first.IsFailed != second.IsFailed || HaveOtherDigests(first, second))
            return false;
        if (!HasComparedData(first) || !HasComparedData(second))
            return true;
        return first.DataKind == second.DataKind && first.Value == second.Value;
    }

    /// <summary>Whether two nodes read the same, but have long strings that differ where they are not shown.</summary>
    public bool DifferPastCut(TreeNode first, TreeNode second) =>
        HaveOtherDigests(first, second) && TextOf(first) == TextOf(second);

    public bool HaveOtherValuesDigests(TreeNode first, TreeNode second) =>
        Differ(ValuesDigestOf(first), ValuesDigestOf(second));

    public bool HaveOtherResultDigests(TreeNode first, TreeNode second) =>
        Differ(ResultDigestOf(first), ResultDigestOf(second));

    private static bool Differ(uint digest, uint other) => digest != other && digest != 0 && other != 0;

    private static IEnumerable<string> StringsIn(string text) =>
        text.Replace("\\\"", "").Split('"').Where(static (_, index) => index % 2 == 1);

    // The result is compared as part of the text, which is where it is after a listing has been read back.
    private string TextOf(TreeNode node)
    {
        var heading = Masked(node, NodeText.Heading(node));
        return node.Exception is null ? heading : $"{heading}\n{Masked(node, node.Exception.Summary)}";
    }

    private bool HaveOtherDigests(TreeNode first, TreeNode second) =>
        HaveOtherValuesDigests(first, second) || HaveOtherResultDigests(first, second);

    private uint ValuesDigestOf(TreeNode node) => ComparedDigest(node, node.Label, node.Call?.ValuesDigest ?? 0);

    private uint ResultDigestOf(TreeNode node) => ComparedDigest(node, node.Result ?? "", node.Call?.ResultDigest ?? 0);

    // A digest is of whole strings, so it would bring back a difference that was masked in their first characters.
    private uint ComparedDigest(TreeNode node, string text, uint digest)
    {
        if (digest == 0)
            return 0;

        var masked = Masked(node, text);
        return masked == text || StringsIn(masked).SequenceEqual(StringsIn(text)) ? digest : 0;
    }

    // A value that is ignored may differ in kind too.
    private bool HasComparedData(TreeNode node)
    {
        if (node.DataKind == DataKind.None)
            return false;
        if (_ignore is null)
            return true;

        var valueStart = node.Key?.Length ?? 0;
        return !_ignore.Matches(node.Label).Cast<Match>().Any(match => match.Index + match.Length > valueStart);
    }
}
