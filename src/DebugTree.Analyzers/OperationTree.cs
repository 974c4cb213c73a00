using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DebugTree.Analyzers;

internal static class OperationTree
{
    /// <summary>Every operation of the member that holds this one, with its lambdas and local functions.</summary>
    public static IEnumerable<IOperation> WholeMember(this IOperation operation)
    {
        while (operation.Parent is { } parent)
            operation = parent;
        return operation.DescendantsAndSelf();
    }

    public static bool IsAssignmentTarget(this IOperation operation) =>
        operation.Parent is ISimpleAssignmentOperation assignment && assignment.Target == operation;

    public static bool IsUseOf(this IOperation operation, ILocalSymbol local) =>
        operation is ILocalReferenceOperation use && SymbolEqualityComparer.Default.Equals(use.Local, local);

    public static IOperation WithoutImplicitConversions(this IOperation operation)
    {
        while (operation is IConversionOperation { IsImplicit: true, OperatorMethod: null } conversion)
            operation = conversion.Operand;
        return operation;
    }
}
