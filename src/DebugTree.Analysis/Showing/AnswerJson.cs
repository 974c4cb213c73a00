using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace DebugTree.Analysis;

/// <summary>Writes an answer as JSON on one line. Only what JSON or a terminal needs is escaped.</summary>
internal static class AnswerJson
{
    private static readonly JsonSerializerOptions Options =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Of(JsonNode answer) => answer.ToJsonString(Options);
}
