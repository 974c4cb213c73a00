using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>What keeps a method from being traced without changing what it does.</summary>
internal static class Obstacles
{
    /// <param name="method">The method.</param>
    /// <param name="hasOwnTree">Whether calls go to a tree that the program cannot move in.</param>
    /// <returns>The reason, as the end of a sentence; null if there is none.</returns>
    public static string? In(MethodDefinition method, bool hasOwnTree)
    {
        if (!method.HasBody)
            return "it has no body. Put the attribute on its implementations";

        var instructions = method.Body.Instructions;
        if (instructions.Any(static instruction => instruction.OpCode.Code is Code.Tail or Code.Jmp))
            return "it makes tail calls, which would then use up the stack";
        if (hasOwnTree)
            return null;

        var moves = instructions
            .Select(static instruction => instruction.Operand as MethodReference)
            .Where(static called => called?.DeclaringType is { Namespace: "DebugTree", Name: "TreeBuilder" })
            .Select(static called => called!.Name)
            .ToList();
        var returnsScope = method.ReturnType.Name is "IDisposable" or "ScopedBranch";
        var movesItsCaller = moves.Contains("Enter") != moves.Contains("Exit") || (returnsScope && (moves.Contains("Detach") || moves.Contains("EnterScoped")));
        return movesItsCaller ? "it moves its caller's position in the tree" : null;
    }
}
