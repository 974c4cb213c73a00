using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>Finds where a method is in its source.</summary>
internal static class SourceLines
{
    /// <summary>The first line of a method's body; null without symbols.</summary>
    public static SequencePoint? FirstOf(MethodDefinition method)
    {
        var body = StateMachine.Of(method)?.MoveNext ?? method;
        if (!body.HasBody)
            return null;
        return body.DebugInformation.SequencePoints.FirstOrDefault(static point => !point.IsHidden);
    }
}
