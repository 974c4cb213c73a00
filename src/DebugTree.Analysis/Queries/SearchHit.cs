using System.Text.Json.Nodes;

namespace DebugTree.Analysis;

/// <summary>A node that matches.</summary>
/// <param name="Ancestors">The names of the nearest.</param>
/// <param name="Id">Of the recorded call that it is, or that it is in; 0 if there is none.</param>
internal sealed record SearchHit(TreeNode Node, List<string> Ancestors, long Id)
{
    /// <summary>One node without children.</summary>
    public TreeNode ToLine()
    {
        if (Ancestors.Count == 0 && Id == 0)
            return Node;

        var path = string.Join(" > ", Ancestors.Append(Node.Label));
        return Node with { Label = Id == 0 ? path : $"#{Id} {path}" };
    }

    public string ToJson() => AnswerJson.Of(new JsonObject
    {
        ["id"] = Id == 0 ? null : Id,
        ["method"] = CallLabels.MethodOf(Node),
        ["label"] = Node.Label,
        ["result"] = Node.Result,
        ["failed"] = Node.IsFailed,
        ["ancestors"] = new JsonArray([.. Ancestors.Select(static name => (JsonNode)name)]),
    });
}
