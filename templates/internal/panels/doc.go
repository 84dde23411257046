// Package panels draws what stands under the board: the story, the algorithm and the insights.
package panels
